using System;
using Sunlog.Core;

namespace Sunlog.Logger
{
    /// <summary>The Wi-Fi part of one revision of the settings. Name and password are UTF-8.</summary>
    internal sealed class WifiSettings
    {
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
        public bool IsUsable => Mode == WifiMode.Off || (Name.Length >= 1 && Name.Length <= SettingRules.LongestWifiName && Password.Length >= 8);

        private static byte[] TextOf(Record settings, int key)
        {
            byte[] text = new byte[SettingField.TextLength(settings, key)];
            Array.Copy(settings.Text, SettingField.TextStart(key), text, 0, text.Length);
            return text;
        }
    }
}
