nodes:
  provider_usual_headers:
    doc: The English and Persian headers of tables that people type. They have the default units, unless they state one
    source: station.provider
    title: the usual headers
    station: [station id, station code, کد ایستگاه, station, station name, ایستگاه, نام ایستگاه]
    columns:
      air_temperature:
        - names: [temperature, temp, air temp, tair, tmean, tavg, mean temperature, mean temp, دما, دمای هوا, درجه حرارت,
                  میانگین دما, دمای میانگین, متوسط دما, دمای متوسط, میانگین دمای هوا, دمای خشک]
      air_temperature_min:
        - only: daily
          names: [tmin, min temp, temp min, min temperature, minimum temperature, temperature min, حداقل دما, دمای حداقل,
                  کمینه دما, دمای کمینه, حداقل دمای هوا, کمینه دمای هوا, حداقل درجه حرارت, دمای مینیمم]
      air_temperature_max:
        - only: daily
          names: [tmax, max temp, temp max, max temperature, maximum temperature, temperature max, حداکثر دما, دمای حداکثر,
                  بیشینه دما, دمای بیشینه, حداکثر دمای هوا, بیشینه دمای هوا, حداکثر درجه حرارت, دمای ماکزیمم]
      dew_point:
        - names: [tdew, dew point temperature, نقطه شبنم, دمای نقطه شبنم, میانگین دمای نقطه شبنم]
      relative_humidity:
        - names: [rh, rh mean, humidity, mean humidity, رطوبت, رطوبت نسبی, رطوبت هوا, میانگین رطوبت, میانگین رطوبت نسبی,
                  رطوبت نسبی میانگین, متوسط رطوبت, متوسط رطوبت نسبی]
      relative_humidity_min:
        - only: daily
          names: [rh min, min rh, min humidity, حداقل رطوبت, حداقل رطوبت نسبی, رطوبت نسبی حداقل, رطوبت حداقل, کمینه رطوبت,
                  کمینه رطوبت نسبی, رطوبت نسبی کمینه]
      relative_humidity_max:
        - only: daily
          names: [rh max, max rh, max humidity, حداکثر رطوبت, حداکثر رطوبت نسبی, رطوبت نسبی حداکثر, رطوبت حداکثر, بیشینه رطوبت,
                  بیشینه رطوبت نسبی, رطوبت نسبی بیشینه]
      wind_speed:
        - names: [wind, mean wind, mean wind speed, wind run, باد, سرعت باد, میانگین سرعت باد, متوسط سرعت باد, سرعت متوسط باد]
        - {names: [u2], height: 2}
      solar_radiation:
        - names: [radiation, global radiation, تابش, تابش خورشیدی, تابش خورشید, تابش کل, تشعشع]
      sunshine:
        - names: [sunshine hours, sun hours, sunshine duration, ساعات آفتابی, ساعت آفتابی, تعداد ساعات آفتابی, مجموع ساعات آفتابی]
      pressure:
        - {names: [فشار ایستگاه, فشار سطح ایستگاه, میانگین فشار ایستگاه], unit: hPa}
      precipitation:
        - names: [rain, rainfall, precip, بارش, بارندگی, باران, میزان بارش, مقدار بارش, میزان بارندگی, بارش روزانه, بارندگی روزانه]
