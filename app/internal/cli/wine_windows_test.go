package cli

import _ "striate/app/internal/winetest"
