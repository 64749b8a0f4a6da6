# What each published study is about. A recipe that builds on one may be of another place, so it does not get this.
chapters:
  area_study:
    section: area
    order: 10
    text:
      - where: {recipe: urmia_2016}
        ref: saghafian_2020
        en: >
          The basin of Lake Urmia, in north-western Iran, is closed, and covers 51,762 km². The study asks how much water
          the basin receives and loses, and how much irrigation consumes in its five main plains: Urmia, Salmas,
          Miandoab, Mahabad and Tabriz.
        fa: >
          حوضه دریاچه ارومیه حوضه‌ای بسته در شمال غرب ایران است و ۵۱٬۷۶۲ کیلومتر مربع مساحت دارد. این مطالعه آب ورودی و خروجی
          حوضه و مصرف آبیاری را در پنج دشت اصلی آن، یعنی ارومیه، سلماس، میاندوآب، مهاباد و تبریز، برآورد می‌کند.
      - where: {recipe: urmia_lake}
        ref: abdoli_2019
        en: >
          Lake Urmia is a shallow, very salty lake in north-western Iran. It has no outlet, so evaporation is its main
          loss. The study follows that evaporation month by month, and asks whether it has a trend.
        fa: >
          دریاچه ارومیه دریاچه‌ای کم‌عمق و بسیار شور در شمال غرب ایران است. این دریاچه خروجی ندارد و تبخیر، اصلی‌ترین راه خروج آب
          از آن است. این مطالعه تبخیر ماهانه دریاچه و روند آن را بررسی می‌کند.
      - where: {recipe: hasanlu_2016}
        ref: kordi_2022
        en: >
          The Hasanlu dam, near Naqadeh in the basin of Lake Urmia, waters three zones of 5,696 ha in all. The study sets
          the water that they use beside the dam's allocation, WaPOR's estimate and the crops' need.
        fa: >
          سد حسنلو، نزدیک نقده در حوضه دریاچه ارومیه، آب سه ناحیه به مساحت ۵٬۶۹۶ هکتار را تأمین می‌کند. این مطالعه مصرف آب این
          نواحی را با تخصیص سد، برآورد WaPOR و نیاز آبی محصولات مقایسه می‌کند.
      - where: {recipe: neyshabur_2013}
        ref: majidi_2020
        en: >
          The Neyshabur basin, in north-eastern Iran, covers 7,330 km². The study estimates its ET from satellite images
          and global weather data alone, and sets it against the rain.
        fa: >
          حوضه آبریز نیشابور در شمال شرق ایران ۷٬۳۳۰ کیلومتر مربع مساحت دارد. این مطالعه تبخیر-تعرق حوضه را تنها با تصاویر
          ماهواره‌ای و داده‌های جهانی هواشناسی برآورد و با بارش مقایسه می‌کند.
      - where: {recipe: doosti_2012}
        ref: majidi_2017
        en: >
          The Doosti reservoir lies on the Harirud, on the border of Iran and Turkmenistan. The study estimates how much
          evaporates from it, and how that varies over its surface.
        fa: >
          مخزن سد دوستی روی رودخانه هریرود و در مرز ایران و ترکمنستان قرار دارد. این مطالعه مقدار تبخیر از مخزن و توزیع آن را
          در سطح آب برآورد می‌کند.
