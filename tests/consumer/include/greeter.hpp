#pragma once

#include "more_methods.hpp"

struct Greeter : MoreMethods {
    virtual void GREETER_METHOD() {}
};
