namespace Sunlog.Core
{
    /// <summary>The names of <see cref="RecordFlags"/> in exports and on pages.</summary>
    internal static class FlagNames
    {
        /// <summary>By the number of the flag's bit.</summary>
        public static readonly WordList Words = new WordList(
            "radiation-failed|saturated|impossible|sunshine-failed|night-sunshine|sensors-disagree|derived-sunshine|doubtful-time|"
            + "guessed-time|clock-step|day-closed|outage|missed-samples|settings-changed|synthetic|no-samples");
    }
}
