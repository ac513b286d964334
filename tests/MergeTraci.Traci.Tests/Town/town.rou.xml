<routes>
  <vType id="saloon" accel="2.1" decel="4.2" apparentDecel="4.4" length="4.6" tau="1.1" sigma="0.3" speedDev="0.05" color="10,20,30"/>
  <vType id="spare"/>
  <vType id="cab" vClass="taxi">
    <param key="has.taxi.device" value="true"/>
  </vType>
  <vType id="automated"/>
  <vType id="train" vClass="rail" length="50"/>
  <route id="straight" edges="AB BC CD"/>
  <route id="detour" edges="AB BN NC CD"/>
  <route id="cross" edges="SB BN"/>
  <vehicle id="front" type="saloon" route="straight" depart="0" departLane="1" departPos="60" departSpeed="10"/>
  <vehicle id="car" type="saloon" route="straight" depart="0" departLane="1" departPos="30" departSpeed="10" line="7" color="1,2,3">
    <param key="owner" value="Ada"/>
    <stop lane="CD_1" startPos="380" endPos="400" duration="5" until="900" arrival="800" actType="errand" tripId="second" line="8"/>
  </vehicle>
  <vehicle id="beside" type="saloon" route="straight" depart="0" departLane="2" departPos="50" departSpeed="10"/>
  <vehicle id="back" type="saloon" route="straight" depart="0" departLane="1" departPos="5" departSpeed="10"/>
  <vehicle id="parker" route="straight" depart="0" departLane="1" departPos="300">
    <stop parkingArea="parking" duration="5"/>
  </vehicle>
  <vehicle id="stander" route="cross" depart="0" departLane="1" departPos="20">
    <stop lane="SB_1" endPos="25" duration="1000"/>
  </vehicle>
  <vehicle id="taxi" type="cab" route="straight" depart="0" departLane="1" departPos="200">
    <stop lane="AB_1" endPos="210" triggered="person" parking="true"/>
  </vehicle>
  <vehicle id="robot" type="automated" route="straight" depart="0" departLane="2" departPos="400">
    <param key="has.toc.device" value="true"/>
    <param key="device.toc.manualType" value="saloon"/>
    <param key="device.toc.automatedType" value="automated"/>
  </vehicle>
  <vehicle id="train1" type="train" depart="0" departPos="500">
    <route edges="in1 on1 out"/>
  </vehicle>
  <vehicle id="train2" type="train" depart="0" departPos="300">
    <route edges="in2 on2 out"/>
  </vehicle>
  <person id="walker" depart="0" departPos="10">
    <walk edges="AB BC" arrivalPos="40"/>
    <walk edges="BC CD" arrivalPos="50"/>
  </person>
  <person id="idler" depart="0" departPos="10">
    <walk edges="BC CD"/>
  </person>
  <person id="rider" depart="0" departPos="30">
    <stop busStop="busStop" duration="1"/>
    <ride to="CD" lines="neverComes"/>
  </person>
  <person id="fare1" depart="0" departPos="30">
    <ride from="BC" to="CD" lines="taxi" group="pair"/>
  </person>
  <person id="fare2" depart="0" departPos="30">
    <ride from="BC" to="CD" lines="taxi" group="pair"/>
  </person>
  <flow id="traffic" type="saloon" route="straight" begin="3" end="40" period="4" departLane="1" departSpeed="max"/>
  <trip id="joiner" from="NC" to="CD" depart="18" departLane="1" departPos="-40" departSpeed="5"/>
  <trip id="foe" from="BC" to="CD" depart="18" departLane="1" departPos="-30" departSpeed="10"/>
</routes>
