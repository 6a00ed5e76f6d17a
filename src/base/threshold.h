/* Sizes at which an engine changes to a method for large cases, and which never change a verdict.
 *
 * The references of the tests can follow only small cases. So a build with HYRAIL_EAGER takes the
 * second value, at which those reach the large methods too. */
#ifndef HY_BASE_THRESHOLD_H
#define HY_BASE_THRESHOLD_H

#ifdef HYRAIL_EAGER
#define THRESHOLD(usual, eager) (eager)
#else
#define THRESHOLD(usual, eager) (usual)
#endif

#endif
