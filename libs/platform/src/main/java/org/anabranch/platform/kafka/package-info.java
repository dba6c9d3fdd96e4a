/** Topics, and the producing and consuming of messages of any size. */
@NullMarked
package org.anabranch.platform.kafka;

import org.jspecify.annotations.NullMarked;
