/** The service for the second step of a day. */
@NullMarked
package org.anabranch.efmprioritisation;

import org.jspecify.annotations.NullMarked;
