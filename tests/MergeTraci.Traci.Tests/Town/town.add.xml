<additional>
  <inductionLoop id="loop" lane="AB_1" pos="100" period="10" file="NUL"/>
  <laneAreaDetector id="area" lane="AB_1" pos="20" length="200" period="10" file="NUL"/>
  <entryExitDetector id="zone" period="10" file="NUL" openEntry="true">
    <detEntry lane="AB_1" pos="30"/>
    <detEntry lane="AB_2" pos="31"/>
    <detExit lane="AB_1" pos="80"/>
    <detExit lane="AB_2" pos="81"/>
  </entryExitDetector>
  <busStop id="busStop" name="Market" lane="BC_1" startPos="20" endPos="50"/>
  <containerStop id="containerStop" lane="BC_1" startPos="60" endPos="90"/>
  <chargingStation id="charger" lane="BC_1" startPos="100" endPos="130"/>
  <parkingArea id="parking" lane="CD_1" startPos="100" endPos="130" roadsideCapacity="2"/>
  <parkingArea id="otherParking" lane="CD_1" startPos="200" endPos="230" roadsideCapacity="2"/>
  <poi id="kiosk" x="10" y="20" width="3" height="4" angle="15" type="shop" color="9,8,7"/>
  <poly id="pond" shape="0,30 10,30 10,45" fill="true" lineWidth="2" type="water" color="0,0,200"/>
  <tractionSubstation id="substation" voltage="600" currentLimit="400"/>
  <overheadWireSegment id="wire" lane="NC_1" startPos="10" endPos="90" voltageSource="true"/>
  <routeProbe id="probe" edge="AB" period="10" file="NUL"/>
  <route id="eastward" edges="wIn eOut"/>
  <calibrator id="gauge" lane="wIn_0" pos="20" routeProbe="probe" vTypes="DEFAULT_VEHTYPE">
    <flow begin="0" end="100" route="eastward" vehsPerHour="720" speed="11"/>
  </calibrator>
  <variableSpeedSign id="sign" lanes="NC_1 NC_2">
    <step time="0" speed="12"/>
  </variableSpeedSign>
  <rerouter id="diversion" edges="sIn"/>
  <edgeData id="totals" file="NUL"/>
  <railSignalConstraints id="signal1">
    <predecessor tripId="train1" tl="signal2" foes="train2">
      <param key="reason" value="timetable"/>
    </predecessor>
  </railSignalConstraints>
</additional>
