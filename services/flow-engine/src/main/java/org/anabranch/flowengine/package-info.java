/** The service for the third step of a day. */
@NullMarked
package org.anabranch.flowengine;

import org.jspecify.annotations.NullMarked;
