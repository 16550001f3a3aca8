package safefile

import _ "striate/app/internal/winetest"
