/** The service for the first step of a day. */
@NullMarked
package org.anabranch.resourceassessment;

import org.jspecify.annotations.NullMarked;
