/** The only code that touches Kafka's internal classes. */
@NullMarked
package org.anabranch.broker;

import org.jspecify.annotations.NullMarked;
