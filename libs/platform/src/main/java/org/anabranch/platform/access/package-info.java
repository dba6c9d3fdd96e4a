/** Who may call a service. gRPC and HTTP share a port, so one gate stands before both. */
@NullMarked
package org.anabranch.platform.access;

import org.jspecify.annotations.NullMarked;
