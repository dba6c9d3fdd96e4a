/** The service that checks and keeps models. */
@NullMarked
package org.anabranch.networkconfig;

import org.jspecify.annotations.NullMarked;
