/**
 * Requests, responses and their limits, apart from what they ask for. Endpoints see an {@link
 * Exchange}; {@link Delivery} moves its bytes, within the {@link Capacity} that all requests share.
 */
@NullMarked
package org.pointlocation.server.http;

import org.jspecify.annotations.NullMarked;
