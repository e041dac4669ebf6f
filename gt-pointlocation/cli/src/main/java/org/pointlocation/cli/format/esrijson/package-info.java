/** The feature sets with which ArcGIS services reply. */
@NullMarked
package org.pointlocation.cli.format.esrijson;

import org.jspecify.annotations.NullMarked;
