#include <weft/advice/retry.hpp>
#include <weft/aop/interface.hpp>
#include <weft/aop/proxy_factory.hpp>

struct Answer {
    virtual ~Answer() = default;
    virtual int get() = 0;
};
WEFT_INTERFACE(Answer, get);

// A global, so that it is made before any of weft's own.
const auto answer = weft::ProxyFactory()
                        .advise(std::make_shared<weft::RetryInterceptor>())
                        .advise("execution(int get())", [](weft::Invocation& call) { call.set_result(42); })
                        .proxy<Answer>();

int main() {
    return answer->get() == 42 ? 0 : 1;
}
