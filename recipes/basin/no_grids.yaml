# A basin with no gridded weather.
include: [formulas/weather/overpass_weather]

findings:
  no_grids:
    en: There is no gridded weather (weather.path), so one station stands for the whole basin at each overpass.
    fa: داده هواشناسی شبکه‌ای (weather.path) موجود نیست و در هر گذر، یک ایستگاه نماینده کل حوضه است.
