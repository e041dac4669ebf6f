/** What an operator watches: {@code /health}, {@code /metrics} and the access log. */
@NullMarked
package org.pointlocation.server.operations;

import org.jspecify.annotations.NullMarked;
