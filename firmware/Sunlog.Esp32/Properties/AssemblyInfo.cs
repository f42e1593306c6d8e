using System.Reflection;

[assembly: AssemblyTitle("Sunlog for the ESP32")]
[assembly: AssemblyVersion("0.1.0.0")]
