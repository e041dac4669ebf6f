/**
 * An open store file, and what all its users in one JVM share: generated ids, locks and listeners.
 */
@NullMarked
package org.pointlocation.geotools.internal.file;

import org.jspecify.annotations.NullMarked;
