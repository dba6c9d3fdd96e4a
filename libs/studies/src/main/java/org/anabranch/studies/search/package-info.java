/** What is best? Values that meet requirements, and do best by some aims. */
@NullMarked
package org.anabranch.studies.search;

import org.jspecify.annotations.NullMarked;
