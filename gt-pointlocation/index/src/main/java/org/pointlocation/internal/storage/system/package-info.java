/**
 * What the store needs from the JVM and lacks there: channels that survive interrupts, unmapping
 * that is safe beside readers, and the release of what was dropped unclosed.
 */
@NullMarked
package org.pointlocation.internal.storage.system;

import org.jspecify.annotations.NullMarked;
