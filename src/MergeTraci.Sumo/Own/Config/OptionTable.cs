using static MergeTraci.Sumo.OptionFate;
using static MergeTraci.Sumo.OptionKind;

namespace MergeTraci.Sumo;

/// <summary>The decision on each option of sumo and sumo-gui. docs/reference/generated/sumo-options.md is generated from it.</summary>
internal static class OptionTable
{
    /// <summary>The devices that any vehicle may carry.</summary>
    private const string Instruments = "device.{battery,btreceiver,btsender,driverstate,elechybrid,emissions,example,fcd,friction,glosa,ssm,vehroute}";

    private const string PersonDevices = "person-device.{btreceiver,btsender,fcd,rerouting}";

    /// <summary>The devices that give a vehicle another route, type or task, and the one without which its trip is not written.</summary>
    private const string Errands = "device.{bluelight,fcd-replay,rerouting,stationfinder,taxi,toc,tripinfo}";

    private const string DrawnInOrder = "drawn vehicles enter in their order, as Demand has them";
    private const string DrawnTrips = "each drawn vehicle keeps its type and route, and has its trip written";

    public static IReadOnlyList<OptionRule> Rules { get; } =
    [
        new(XmlFiles, Read, Read, "", "net-file|n|net route-files|r|routes additional-files|a|additional"),
        new(Value, Read, Read, "", "begin|b end|e step-length seed|srand"),

        new(Value, Carried, Carried, "", $$"""
            weight-attribute|measure|x junction-taz threads thread-rngs no-internal-links ignore-junction-blocker ignore-route-errors
            collision.check-junctions collision.check-junctions.mingap intermodal-collision.{action,stoptime} max-num-persons scale-suffix
            waiting-time-memory startup-wait-threshold time-to-impatience lanechange.overtake-right emergencydecel.warning-threshold
            slope-centered parking.maneuver use-stop-{ended,started} ride.stop-tolerance mapmatch.{distance,junctions,taz}
            tls.{all-off,actuated.show-detectors,actuated.jam-threshold,actuated.detector-length,delay_based.detector-range,yellow.min-decel}
            railsignal-moving-block|railsignal.moving-block railsignal.{max-block-length,moving-block.max-dist} railway.max-train-length
            overhead-wire.{solver,recuperation,substation-current-limits} emissions.volumetric-fuel phemlight-{year,temperature}

            pedestrian.{model,timegap-crossing,remote.address}
            pedestrian.striping.{stripe-width,dawdling,mingap-to-vehicle,jamtime,jamtime.crossing,jamtime.narrow,jamfactor}
            pedestrian.striping.{reserve-oncoming,reserve-oncoming.junctions,reserve-oncoming.max,legacy-departposlat,walkingarea-detail}
            pedestrian.jupedsim.{step-length,exit-tolerance,model,wkt.geo} pedestrian.jupedsim.{strength,range}-{neighbor,geometry}-repulsion
            persontrip.{walkfactor,walk-opposite-factor,default.group,taxi.waiting-time,ride-public-line}
            routing-algorithm replay-rerouting weights.{random-factor,random-factor.dynamic,priority-factor,separate-turns}
            weights.{minor,tls,turnaround,reversal}-penalty

            write-license write-metadata precision precision.geo human-readable-time|H output.{compression,column-header,column-separator}
            netstate-dump.{empty-edges,precision}|netstate.{empty-edges,precision}|netstate-output.{empty-edges,precision}|dump-{empty-edges,precision}
            emission-output.{precision,geo,step-scaled} {battery,elechybrid,substations}-output.precision elechybrid-output.aggregated
            chargingstations-output.{aggregated,aggregated.write-unfinished} lanechange-output.{started,ended,xy} stop-output.write-unfinished
            fcd-output.{geo,utm,signals,distance,acceleration,speed-relative,max-leader-distance,skip-empty}
            queue-output.{period,aggregation,speed-threshold,percentile,skip-empty} summary-output.period tripinfo-output.write-{unfinished,undeparted}
            vehroute-output.{exit-times,last-route,sorted,dua,intended-depart,route-length}|vehroutes.{exit-times,last-route,sorted,dua,intended-depart,route-length}
            vehroute-output.{cost,write-unfinished,skip-ptlines,incomplete,stop-edges,speedfactor,internal}
            save-state.{period,period.keep,suffix,rng,transportables,constraints,precision}

            {{Instruments}}.{probability,deterministic} {{PersonDevices}}.{probability,deterministic}
            device.battery.track-fuel device.bluelight.{reactiondist,mingapfactor} device.btreceiver.{range,all-recognitions,offtime}
            device.driverstate.{initialAwareness,minAwareness,maximalReactionTime,errorTimeScaleCoefficient,errorNoiseIntensityCoefficient}
            device.driverstate.{speedDifference,headway,freeSpeed}ErrorCoefficient device.driverstate.{speedDifference,headway}ChangePerceptionThreshold
            device.emissions.{begin,period} device.example.parameter device.fcd.{begin,period,radius} device.friction.{stdDev,offset}
            device.glosa.{range,max-speedfactor,min-speed,add-switchtime,use-queue,override-safety,ignore-cfmodel}
            device.rerouting.{period,pre-period}|device.routing.{period,pre-period}
            device.rerouting.adaptation-{weight,steps,interval}|device.routing.adaptation-{weight,steps,interval}
            device.rerouting.with-taz|device.routing.with-taz|with-taz device.rerouting.threads|routing-threads
            device.rerouting.{mode,init-with-loaded-weights,synchronize,railsignal,bike-speeds}
            device.ssm.{trajectories,range,extratime,mdrac.prt,geo,write-positions,write-lane-positions,write-na}
            device.stationfinder.{rescueTime,rescueAction,reserveFactor,emptyThreshold,radius,maxEuclideanDistance,repeat,maxChargePower}
            device.stationfinder.{chargeType,waitForCharge,minOpportunityDuration,saturatedChargeLevel,needToChargeLevel,opportunisticChargeLevel}
            device.stationfinder.{replacePlannedStop,maxDistanceToReplacedStop,chargingStrategy,checkEnergyForRoute}
            device.taxi.{dispatch-algorithm,dispatch-period,idle-algorithm}
            device.toc.{manualType,automatedType,responseTime,recoveryRate,lcAbstinence,initialAwareness,dynamicToCThreshold,dynamicMRMProbability}
            device.toc.mrm{Decel,KeepRight,SafeSpot,SafeSpotDuration} device.toc.og{NewTimeHeadway,NewSpaceHeadway,MaxDecel,ChangeRate}
            device.toc.{maxPreparationAccel,useColorScheme}
            person-device.fcd.period person-device.rerouting.period|person-device.routing.period person-device.rerouting.{mode,scope}
            """),
        new(List, Carried, Carried, "", $$"""
            {{Instruments}}.explicit|{{Instruments}}.knownveh {{PersonDevices}}.explicit|{{PersonDevices}}.knownveh
            device.ssm.{measures,thresholds,exclude-conflict-types} device.taxi.dispatch-algorithm.params save-state.times
            emission-output.attributes fcd-output.{params,attributes,filter-shapes} movereminder-output.vehicles
            persontrip.transfer.{car-walk,taxi-walk,walk-taxi} railsignal.{default-classes,moving-block.default-classes}
            """),
        new(XmlFiles, Carried, Carried, "", "weight-files|w|weights"),
        new(OtherFiles, Carried, Carried, "", "{fcd-output,device.ssm}.filter-edges.input-file astar.{all,landmark}-distances phemlight-path=./PHEMlight/"),
        new(Output, Carried, Carried, "", """
            tripinfo-output|tripinfo statistic-output|statistics-output summary-output|summary vehroute-output|vehroutes
            personinfo-output|personinfo personroute-output|personroutes person-fcd-output|person-fcd netstate-dump|ndump|netstate|netstate-output
            {amitran,battery,bt,chargingstations,collision,deadlock,edgedata,elechybrid,emission,fcd,full,lanechange,lanedata,link}-output
            {movereminder,overheadwiresegments,person-summary,queue,railsignal-block,railsignal-vehicle,stop,substations,vtk}-output
            save-state.{prefix,files} pedestrian.jupedsim.{wkt,py} device.{ssm,toc}.file device.{rerouting,taxi.dispatch-algorithm,taxi.idle-algorithm}.output
            """),

        new(Value, Carried, Overridden, DrawnInOrder, """
            scale=1 max-depart-delay=-1 max-num-vehicles=-1 random-depart-offset=0 route-steps|s=200 load-state.offset=0
            {eager,sloppy,emergency}-insert=false extrapolate-departpos=false insertion-checks=all default.{departspeed,departlane}
            """),
        new(List, Carried, Overridden, DrawnInOrder, "load-state.remove-vehicles"),
        new(XmlFiles, Carried, Overridden, DrawnInOrder, "load-state device.fcd-replay.file"),
        new(Value, Carried, Overridden, "drawn vehicles drive as Drivers has it", """
            step-method.ballistic=false lateral-resolution=-1 lanechange.duration=0
            default.carfollowmodel|carfollow.model=Krauss default.action-step-length=0 default.speeddev=-1 default.emergencydecel=default
            """),
        new(Value, Carried, Overridden, "drawn vehicles collide only where they overlap, drive on, and are never teleported", """
            collision.action collision.mingap-factor collision.stoptime=0 ignore-accidents=false
            time-to-teleport time-to-teleport.highways=0 time-to-teleport.highways.min-speed=19.1667
            time-to-teleport.{disconnected,ride,bidi,railsignal-deadlock}=-1 time-to-teleport.{remove,remove-constraint}=false
            """),
        new(Value, Carried, Overridden, DrawnTrips, $$"""{{Errands}}.probability=-1 {{Errands}}.deterministic=false"""),
        new(List, Carried, Overridden, DrawnTrips, $$"""{{Errands}}.explicit|{{Errands}}.knownveh"""),

        new(Value, Refused, Overridden, "a merge is controlled and measured by lanes and positions, which SUMO's mesoscopic model lacks", "mesosim=false meso-ltm=false"),
        new(Value, Overridden, Overridden, "the run is microscopic", """
            meso-{edgelength,tauff,taufj,taujf,taujj,jam-threshold,multi-queue,lane-queue,junction-control,junction-control.limited}
            meso-{tls-penalty,tls-flow-penalty,minor-penalty,overtaking,recheck,interpolate-pos} meso-ignore-lanes-by-vclass|meso.ignore-lanes.by-vclass
            """),
        new(Value, Overridden, Overridden, "the seed decides, so that a run can be repeated", "random|abs-rand=false"),
        new(Value, Overridden, Overridden, "outputs keep their names in the run's sumo folder, and the run reads some of them as XML", "output-{prefix,suffix} output.format=xml"),
        new(Value, Overridden, Overridden, "MergeTraci is SUMO's only client, and runs it to the end", """
            remote-port=0 num-clients=1 keep-after-arrival=0 max-num-teleports=-1 help|?=false version|V=false
            configuration-file|c|configuration save-configuration|C|save-config save-configuration.relative|save-config.relative=false
            save-template save-schema save-commented|save-template.commented=false
            """),
        new(Value, Overridden, Overridden, "the run sets up SUMO's console and window itself, and keeps the messages in sumo.log", """
            verbose|v=false print-options=false no-warnings|W|suppress-warnings=false aggregate-warnings=50 language
            log|l|log-file log.{timestamps,processid}=false message-log error-log no-step-log=true step-log.period
            duration-log.disable|no-duration-log=false duration-log.statistics|t=false xml-validation|X=never xml-validation.{net,routes}=never
            gui-settings-file|g edgedata-files|m|data-files alternative-net-file|N selection-file start|S quit-on-end|Q delay|d breakpoints|B
            game|G=false game.mode=tls demo|D=false disable-textures|T=false registry-viewport=false window-{size,pos} tracker-interval
            osg-view=false gui-testing=false gui-testing-debug=false gui-testing.setting-output
            """),
    ];

    private static ILookup<string, KnownOption> InAnyCase { get; } = Rules
        .SelectMany(rule => rule.Options)
        .SelectMany(option => option.Synonyms.Append(option.Name), (option, name) => (option, name))
        .ToLookup(each => each.name, each => each.option, StringComparer.OrdinalIgnoreCase);

    /// <summary>The option with this name or synonym, or null. Letter case counts only where it tells two apart, as with -b and -B.</summary>
    public static KnownOption? Find(string name) =>
        InAnyCase[name].FirstOrDefault(option => option.Synonyms.Contains(name)) ?? InAnyCase[name].FirstOrDefault();
}
