using System.Net;
using Sunlog.Core;
using Sunlog.Stations;

namespace Sunlog.Device.Tests;

/// <summary>Enrols a rig's logger, and lets it call.</summary>
internal static class CallingRig
{
    public static StationClient Client(this Rig rig) => new(DirectLink.To(rig), default, Collector.Brisk);

    public static Rig Enrol(this Rig rig, ScriptedCollector collector, string host = "192.0.2.1", int minutes = 60, string? address = null)
    {
        rig.Simulation.Network = collector;
        using StationClient client = rig.Client();
        client.Enrol(new CollectorUrl(host, 7451), collector.Key, minutes, address is null ? null : IPAddress.Parse(address));
        return rig;
    }

    /// <summary>Takes a sample and looks whether a call is due, once in so many seconds.</summary>
    public static Rig RunCalling(this Rig rig, long seconds, int every = 600, bool isOnline = true)
    {
        rig.Run(0).Simulation.CallIfDue(isOnline);
        for (long done = 0; done < seconds; done += every)
        {
            rig.Board.Pass(1000 * every);
            rig.Simulation.Tick();
            rig.Simulation.CallIfDue(isOnline);
        }

        return rig;
    }

    public static CallResult Result(this Rig rig) => (CallResult)rig.Status(StatusField.CallResult);
}
