// Advice that changes an argument works on a copy whenever someone further out could see the change: the caller,
// through a const reference, or advice that may proceed again. The copy ends when that advice returns. A value that
// lies in its slot is changed there, and put back.
#include <weft/aop/invocation.hpp>
#include <weft/diagnostics/error.hpp>

#include <algorithm>
#include <memory>

namespace weft {

struct detail::ArgumentCopy {
    ArgumentCopy* older;
    CallFrame* frame;
    ArgumentSlot* slot;
    ArgumentSlot replaced;
    void (*destroy)(void* value);  ///< null if the value lies in the slot
    std::uint16_t scratch_used;    ///< before this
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
    const bool shared = parameter.passing == Passing::value && !promised_ && ops.copy != nullptr;
    if (!shared && parameter.passing != Passing::const_reference) return current;

    detail::ArgumentSlot& slot = frame_->arguments()[index];
    for (const auto* copy = copies_.newest; copy != nullptr; copy = copy->older) {
        if (copy->slot == &slot) return current;
    }
    if (!shared && (ops.copy == nullptr || may_borrow(method().result()))) {
        throw Error(
            ErrorKind::wrong_type,
            fmt::format("argument {0} of {1} is const and cannot be replaced; read it with argument<const {2}>({0})",
                        index, method().to_string(), type.name()));
    }

    const std::size_t alignment = std::max(ops.alignment, alignof(ArgumentCopy));
    const std::size_t header = (sizeof(ArgumentCopy) + alignment - 1) / alignment * alignment;
    const bool in_slot = detail::ArgumentSlot::holds_value(parameter);
    const std::size_t size = header + (in_slot ? 0 : ops.size);
    const std::uint16_t used = frame_->flags.scratch_used;
    void* place = frame_->scratch + used;
    std::size_t free = sizeof(frame_->scratch) - used;
    const bool fits = std::align(alignment, size, place, free) != nullptr;
    if (!fits) place = ::operator new(size, std::align_val_t{alignment});
    std::unique_ptr<ArgumentCopy, decltype(&release)> copy(
        ::new (place) ArgumentCopy{copies_.newest, frame_, &slot, slot, in_slot ? nullptr : ops.destroy, used,
                                   fits ? 0 : static_cast<std::uint32_t>(alignment)},
        &release);
    if (!in_slot) {
        void* const value = static_cast<std::byte*>(place) + header;
        ops.copy(value, slot.pointer());
        slot.pointer() = value;
    }
    if (fits) frame_->flags.scratch_used = static_cast<std::uint16_t>(sizeof(frame_->scratch) - free + size);
    copies_.newest = copy.release();
    return arguments().address(index, type);
}

void detail::ArgumentCopies::drop(ArgumentCopy* newest) noexcept {
    while (newest != nullptr) {
        ArgumentCopy* const copy = std::exchange(newest, newest->older);
        if (copy->destroy != nullptr) copy->destroy(copy->slot->pointer());
        *copy->slot = copy->replaced;
        copy->frame->flags.scratch_used = copy->scratch_used;
        release(copy);
    }
}

}  // namespace weft
