package experiment

import _ "striate/app/internal/winetest"
