using System;
using System.Threading;

namespace Sunlog.Logger
{
    /// <summary>Repeats a job until the board restarts. It is a class and not a lambda, whose frame would hold heap for the thread's whole life.</summary>
    internal sealed class JobThread
    {
        private readonly Job _job;
        private readonly Supervisor _supervisor;
        private readonly IPlatform _platform;

        public JobThread(Job job, Supervisor supervisor, IPlatform platform)
        {
            _job = job;
            _supervisor = supervisor;
            _platform = platform;
        }

        public void Start() => new Thread(Repeat) { Priority = _job.Fault == BoardFault.Sampling ? ThreadPriority.Highest : ThreadPriority.Normal }.Start();

        private void Repeat()
        {
            bool hasRunOut = false;
            while (true)
            {
                // Even a call needs memory, so the supervisor's own handler may fail. That would end the thread without a word.
                try
                {
                    if (_supervisor.IsOver)
                    {
                        return;
                    }

                    if (hasRunOut)
                    {
                        _supervisor.NoteOutOfMemory();
                        hasRunOut = false;
                    }

                    _platform.Sleep(_supervisor.Step(_job));
                }
                catch (OutOfMemoryException)
                {
                    hasRunOut = true;
                }
            }
        }
    }
}
