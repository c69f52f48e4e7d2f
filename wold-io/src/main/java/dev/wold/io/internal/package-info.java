/** What all file formats share: limits, NoData, sample types and safe outputs. Not part of the API. */
@NullMarked
package dev.wold.io.internal;

import org.jspecify.annotations.NullMarked;
