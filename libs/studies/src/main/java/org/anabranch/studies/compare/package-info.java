/** What if? Scenarios against the model as written. */
@NullMarked
package org.anabranch.studies.compare;

import org.jspecify.annotations.NullMarked;
