/** Requests, responses and their limits, apart from what they ask for. */
@NullMarked
package org.pointlocation.server.http;

import org.jspecify.annotations.NullMarked;
