/** How a run went: its scorecard, its seasons and its water years, worked out as the days are simulated. */
@NullMarked
package org.anabranch.studies.scorecard;

import org.jspecify.annotations.NullMarked;
