using System;
using Sunlog.Core;

namespace Sunlog.Logger
{
    /// <summary>The Wi-Fi part of one revision of the settings. Name and password are UTF-8.</summary>
    internal sealed class WifiSettings
    {
        /// <summary>The firmware keeps a name in 32 bytes, with a zero at its end.</summary>
        public const int LongestName = 31;

        public WifiSettings(Record settings)
        {
            Mode = (WifiMode)(int)settings[SettingField.Wifi];
            Name = TextOf(settings, SettingField.WifiName);
            Password = TextOf(settings, SettingField.WifiPassword);
        }

        public WifiMode Mode { get; }

        public byte[] Name { get; }

        public byte[] Password { get; }

        /// <summary>The firmware would take a missing password as the wish for an open access point.</summary>
        public bool IsUsable => Mode == WifiMode.Off || (Name.Length >= 1 && Name.Length <= LongestName && Password.Length >= 8);

        private static byte[] TextOf(Record settings, int key)
        {
            byte[] text = new byte[SettingField.TextLength(settings, key)];
            Array.Copy(settings.Text, SettingField.TextStart(key), text, 0, text.Length);
            return text;
        }
    }
}
