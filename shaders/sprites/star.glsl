// A star is a point, so it is drawn as the lens's blur: the same few pixels at any size, with all its light in them.
const float STAR_WIDTH = 0.6;  // the deviation, in pixels. A narrower blur would sum differently as it moved
const float STAR_REACH = 2.4;
