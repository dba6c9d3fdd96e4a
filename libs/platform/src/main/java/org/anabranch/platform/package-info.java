/** What every service has: settings, health, and the handling of gRPC calls. */
@NullMarked
package org.anabranch.platform;

import org.jspecify.annotations.NullMarked;
