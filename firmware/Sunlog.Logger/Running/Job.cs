namespace Sunlog.Logger
{
    /// <summary>What one thread does over and over, under the <see cref="Supervisor"/>.</summary>
    internal abstract class Job
    {
        protected Job(BoardFault fault)
        {
            Fault = fault;
        }

        /// <summary>What is logged if a step throws.</summary>
        public BoardFault Fault { get; }

        /// <summary>Does the work once, and returns the milliseconds until it should be done again.</summary>
        public abstract int Step();
    }
}
