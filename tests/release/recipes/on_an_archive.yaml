# The part of a study, without its recipe.
include: [urmia_2016/archive]
title: Mine
