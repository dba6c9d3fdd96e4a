/** Results as text for people: the summary of a run, and the explanation of a day. */
@NullMarked
package org.anabranch.formats.report;

import org.jspecify.annotations.NullMarked;
