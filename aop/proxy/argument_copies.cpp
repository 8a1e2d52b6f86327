// Advice that changes an argument works on a copy whenever someone further out could see the change: the caller,
// through a const reference, or advice that may proceed again. The copy ends when that advice returns.
#include <weft/aop/invocation.hpp>
#include <weft/diagnostics/error.hpp>

#include <algorithm>
#include <memory>

namespace weft {

struct detail::ArgumentCopy {
    ArgumentCopy* older;
    void* replaced;
    std::byte* end;  ///< of the used part of the invocation's scratch space
    std::uint16_t index;
    std::uint16_t depth;
    std::uint32_t heap_alignment;  ///< 0 if this lies in the scratch space
};

using detail::ArgumentCopy;

namespace {

void release(ArgumentCopy* copy) {
    if (copy->heap_alignment != 0) ::operator delete(copy, std::align_val_t{copy->heap_alignment});
}

bool may_borrow(const Parameter& result) {
    return result.passing != Passing::value || (result.ops != nullptr && result.ops->borrows);
}

}  // namespace

void* Invocation::writable_argument(std::size_t index, Type type) {
    void* const current = arguments().address(index, type);
    const Parameter& parameter = method().parameters()[index];
    const detail::ValueOps& ops = *parameter.ops;
    const bool shared = parameter.passing == Passing::value && promises_ < link_->depth && ops.copy != nullptr;
    if (!shared && parameter.passing != Passing::const_reference) return current;

    ArgumentCopy* const newest = (unsettled_ & has_copies) != 0 ? copies_ : nullptr;
    for (const auto* copy = newest; copy != nullptr && copy->depth == link_->depth; copy = copy->older) {
        if (copy->index == index) return current;
    }
    if (!shared && (ops.copy == nullptr || may_borrow(method().result()))) {
        throw Error(
            ErrorKind::wrong_type,
            fmt::format("argument {0} of {1} is const and cannot be replaced; read it with argument<const {2}>({0})",
                        index, method().to_string(), type.name()));
    }

    const std::size_t alignment = std::max(ops.alignment, alignof(ArgumentCopy));
    const std::size_t header = (sizeof(ArgumentCopy) + alignment - 1) / alignment * alignment;
    std::byte* const used = newest != nullptr ? newest->end : scratch_;
    void* place = used;
    auto room = static_cast<std::size_t>(std::end(scratch_) - used);
    const bool fits = std::align(alignment, header + ops.size, place, room) != nullptr;
    if (!fits) place = ::operator new(header + ops.size, std::align_val_t{alignment});
    std::byte* const value = static_cast<std::byte*>(place) + header;
    std::unique_ptr<ArgumentCopy, decltype(&release)> copy(
        ::new (place)
            ArgumentCopy{newest, arguments_[index], fits ? value + ops.size : used, static_cast<std::uint16_t>(index),
                         link_->depth, fits ? 0 : static_cast<std::uint32_t>(alignment)},
        &release);
    ops.copy(value, arguments_[index]);
    arguments_[index] = value;
    copies_ = copy.release();
    unsettled_ |= has_copies;
    return arguments().address(index, type);
}

void Invocation::drop_copies(std::uint16_t from_depth) noexcept {
    while ((unsettled_ & has_copies) != 0 && copies_->depth >= from_depth) {
        ArgumentCopy* const copy = std::exchange(copies_, copies_->older);
        method().parameters()[copy->index].ops->destroy(std::exchange(arguments_[copy->index], copy->replaced));
        release(copy);
        if (copies_ == nullptr) unsettled_ &= has_thrower;
    }
}

}  // namespace weft
