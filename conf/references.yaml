# Sources that several files cite. A node names one by its key, as `ref`.
references:
  allen_1998: Allen, Pereira, Raes and Smith (1998). Crop evapotranspiration. FAO Irrigation and Drainage Paper 56.
  allen_2007: Allen, Tasumi and Trezza (2007). Satellite-based energy balance for mapping evapotranspiration with internalized calibration (METRIC). Journal of Irrigation and Drainage Engineering 133(4). doi 10.1061/(ASCE)0733-9437(2007)133:4(380).
  asce_2005: ASCE-EWRI (2005). The ASCE standardized reference evapotranspiration equation.
  bastiaanssen_1998: Bastiaanssen, Menenti, Feddes and Holtslag (1998). A remote sensing surface energy balance algorithm for land (SEBAL). Journal of Hydrology 212-213. doi 10.1016/S0022-1694(98)00253-4.
  bastiaanssen_2000: Bastiaanssen (2000). SEBAL-based sensible and latent heat fluxes in the irrigated Gediz Basin, Turkey. Journal of Hydrology 229. doi 10.1016/S0022-1694(99)00202-4.
  su_2002: Su (2002). The Surface Energy Balance System (SEBS) for estimation of turbulent heat fluxes. Hydrology and Earth System Sciences 6(1). doi 10.5194/hess-6-85-2002.
  saghafian_2020: Saghafian and Rahmani (2020). Water balance of the Lake Urmia basin. Sharif University RSRC report TR-99-02.
  abdoli_2019: Abdoli and others (2019). Evaporation from Lake Urmia, 2000-2017. Sharif University RSRC note TN-97-21.
  kordi_2022: Kordi, Yousefi and Tajrishi (2022). Irrigation water use below the Hasanlu dam, by METRIC. doi 10.22059/jwim.2022.331905.937.
  majidi_2020: Majidi Khalilabad and others (accepted 2020). SEBS with global data in the Neyshabur basin.
  majidi_2017: Majidi and others (2017). Reference and water surface energy balance at the Doosti reservoir.
