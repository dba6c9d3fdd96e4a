/** Members, and the running of them. */
@NullMarked
package org.anabranch.studies.run;

import org.jspecify.annotations.NullMarked;
