defaults: [scene, override /model: sebal]
