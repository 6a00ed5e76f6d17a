#include "trace/enumerators.h"

#include "enforce/policy.h"

const struct strings *hy_enumerators_of(const hyrail_policy *policy, size_t signal) {
    return &policy->spec.signals.at[signal].type.enumerators;
}
