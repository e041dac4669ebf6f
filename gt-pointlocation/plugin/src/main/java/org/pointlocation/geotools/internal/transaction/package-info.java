/**
 * Transactions: pending edits laid over a snapshot, checked for conflicts and stored in one commit.
 */
@NullMarked
package org.pointlocation.geotools.internal.transaction;

import org.jspecify.annotations.NullMarked;
