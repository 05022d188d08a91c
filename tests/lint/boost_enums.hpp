// OpenVDB includes a part of Boost that casts -1 to these enums. Clang refuses that unless they have a fixed type,
// which Boost 1.74 does not give them.
#pragma once
#pragma clang system_header

#define int_float_mixture_enum \
    int_float_mixture_enum:    \
    int
#define sign_mixture_enum \
    sign_mixture_enum:    \
    int
#define udt_builtin_mixture_enum \
    udt_builtin_mixture_enum:    \
    int
#include <boost/numeric/conversion/int_float_mixture_enum.hpp>
#include <boost/numeric/conversion/sign_mixture_enum.hpp>
#include <boost/numeric/conversion/udt_builtin_mixture_enum.hpp>
#undef int_float_mixture_enum
#undef sign_mixture_enum
#undef udt_builtin_mixture_enum
