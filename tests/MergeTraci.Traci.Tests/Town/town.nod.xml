<nodes>
  <location netOffset="-920300,-5816990" convBoundary="0,0,1,1" origBoundary="0,0,1,1" projParameter="-"/>
  <node id="A" x="0" y="0" z="0"/>
  <node id="B" x="600" y="0" z="6" type="traffic_light"/>
  <node id="C" x="900" y="0" z="6"/>
  <node id="D" x="1500" y="0" z="6"/>
  <node id="S" x="600" y="-300" z="6"/>
  <node id="N" x="600" y="300" z="6"/>
  <node id="X" x="0" y="900" type="traffic_light" tlType="NEMA"/>
  <node id="Xw" x="-100" y="900"/>
  <node id="Xe" x="100" y="900"/>
  <node id="Xs" x="0" y="800"/>
  <node id="Xn" x="0" y="1000"/>
  <node id="r1" x="0" y="-600"/>
  <node id="r2" x="0" y="-700"/>
  <node id="signal1" x="700" y="-600" type="rail_signal"/>
  <node id="signal2" x="700" y="-700" type="rail_signal"/>
  <node id="switch" x="1000" y="-650"/>
  <node id="r3" x="1500" y="-650"/>
</nodes>
