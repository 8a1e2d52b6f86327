#pragma once

struct MoreMethods {
    virtual ~MoreMethods() = default;
};
