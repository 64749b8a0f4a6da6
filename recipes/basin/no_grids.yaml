# A basin with no gridded weather.
include: [formulas/weather/overpass_weather]

findings:
  no_grids:
    en: There is no gridded weather, so one station stands for the whole basin at each overpass.
    fa: داده هواشناسی شبکه‌ای موجود نیست و در هر گذر، یک ایستگاه نماینده کل حوضه است.
