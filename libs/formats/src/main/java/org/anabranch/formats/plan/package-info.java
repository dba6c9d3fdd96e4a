/** The file that says what a search is to do. */
@NullMarked
package org.anabranch.formats.plan;

import org.jspecify.annotations.NullMarked;
