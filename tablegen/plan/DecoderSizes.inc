{"plain", true, 300, ""},{"rows", true, 300, ""},{"hash", true, 400, ""},{"tree", true, 1200, ""},{"tree_classic", true, 1500, ""},{"phrases", true, 700, ""},{"phrases_flat", true, 400, ""},
{"plain", false, 300, ""},{"rows", false, 300, ""},{"hash", false, 400, ""},{"tree", false, 1500, ""},{"tree_classic", false, 1500, ""},{"phrases", false, 700, ""},{"phrases_flat", false, 400, ""},
