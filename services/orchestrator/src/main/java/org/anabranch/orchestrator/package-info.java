/** The service that starts runs, advances their days, and keeps and streams their results. */
@NullMarked
package org.anabranch.orchestrator;

import org.jspecify.annotations.NullMarked;
