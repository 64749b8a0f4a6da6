nodes:
  provider_nasa_power:
    doc: >
      A point's CSV, daily or hourly. The lines above the table give the site, the clock and the units, which differ by
      community. A value is the mean of the hour that starts at its time. LST is the whole hour nearest to the longitude
    source: station.provider
    title: NASA POWER
    signs: [T2M, T2M_MIN, T2M_MAX, T2MDEW, RH2M, WS2M, WS10M, PRECTOTCORR, ALLSKY_SFC_SW_DWN]
    stamps: start
    stated:
      latitude: 'latitude\s+(-?[\d.]+)'
      longitude: 'longitude\s+(-?[\d.]+)'
      elevation: '^elevation.*=\s*(-?[\d.]+) meters'
      solar_time: '^dates.* in LST'
      is_utc: '^dates.* in UTC'
    unit_line: '^(\w+)\s.*\(([^()]+)\)\s*$'
    spellings: {MJ/hr: MJ/m2/h}
    columns:
      air_temperature: [{names: [T2M], unit: degC}]
      air_temperature_min: [{names: [T2M_MIN], unit: degC}]
      air_temperature_max: [{names: [T2M_MAX], unit: degC}]
      dew_point: [{names: [T2MDEW], unit: degC}]
      relative_humidity: [{names: [RH2M], unit: "%"}]
      wind_speed: [{names: [WS2M], unit: m/s, height: 2}, {names: [WS10M], unit: m/s, height: 10}]
      solar_radiation: [{names: [ALLSKY_SFC_SW_DWN]}]
      pressure: [{names: [PS], unit: kPa}]
      precipitation: [{names: [PRECTOTCORR, PRECTOT]}]

  provider_nasa_power_sam:
    doc: Its hourly file in the layout of the System Advisor Model, which does not state the height of its wind
    source: station.provider
    title: NASA POWER in SAM's layout
    signs: [ghi, tdry, tdew, wspd]
    fewest_signs: 4
    stamps: start
    stated:
      latitude: '^latitude=(.+)'
      longitude: '^longitude=(.+)'
      elevation: '^elevation=(.+)'
      utc_offset_hours: '^time zone=(.+)'
    columns:
      air_temperature: [{names: [tdry], unit: degC}]
      dew_point: [{names: [tdew], unit: degC}]
      relative_humidity: [{names: [rh], unit: "%"}]
      wind_speed: [{names: [wspd], unit: m/s}]
      solar_radiation: [{names: [ghi], unit: W/m2}]
      pressure: [{names: [pres], unit: hPa}]
