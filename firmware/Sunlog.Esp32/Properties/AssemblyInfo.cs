using System.Reflection;

[assembly: AssemblyTitle("Sunlog for the ESP32")]
[assembly: AssemblyVersion("0.3.0.0")]
