// The benchmark's peer. It reads one job from standard input: a line that names an engine and its settings,
// then a line for each contract. It prints the processor seconds that pricing took, then the prices.
// Contracts and engines are built before the clock starts.
#include <ql/exercise.hpp>
#include <ql/instruments/barrieroption.hpp>
#include <ql/instruments/dividendvanillaoption.hpp>
#include <ql/instruments/vanillaoption.hpp>
#include <ql/pricingengines/barrier/fdblackscholesbarrierengine.hpp>
#include <ql/pricingengines/blackformula.hpp>
#include <ql/pricingengines/vanilla/fdblackscholesvanillaengine.hpp>
#include <ql/pricingengines/vanilla/mceuropeanengine.hpp>
#include <ql/pricingengines/vanilla/qdfpamericanengine.hpp>
#include <ql/quotes/simplequote.hpp>
#include <ql/termstructures/volatility/equityfx/blackconstantvol.hpp>
#include <ql/termstructures/volatility/equityfx/fixedlocalvolsurface.hpp>
#include <ql/termstructures/volatility/sabr.hpp>
#include <ql/termstructures/yield/flatforward.hpp>
#include <ql/time/calendars/nullcalendar.hpp>
#include <ql/time/daycounters/actual365fixed.hpp>
#include <ql/version.hpp>

#include <ctime>
#include <functional>
#include <iomanip>
#include <iostream>

using namespace QuantLib;
using Process = ext::shared_ptr<GeneralizedBlackScholesProcess>;

const Date today(1, March, 2024);
const Actual365Fixed actual365;
/** Stands in where Dupire's formula fails, far in the wings. */
const Real illegalLocalVol = 0.3;

struct Contract {
    int sign, days, dividendDay;
    Real spot, strike, rate, yield, vol, dividend, barrier, price;
};

struct Job {
    std::string engine;
    Size steps, nodes, damping;
    bool tabulated;
    Real alpha, beta, nu, rho;
};

class SabrSurface : public BlackVolatilityTermStructure {
  public:
    SabrSurface(const Contract& c, const Job& s)
    : BlackVolatilityTermStructure(today, NullCalendar(), Following, actual365), c_(c), s_(s) {}
    Date maxDate() const override { return Date::maxDate(); }
    Real minStrike() const override { return 0; }
    Real maxStrike() const override { return QL_MAX_REAL; }

  protected:
    Volatility blackVolImpl(Time t, Real strike) const override {
        Real forward = c_.spot * std::exp((c_.rate - c_.yield) * t);
        return unsafeSabrVolatility(strike, forward, t, s_.alpha, s_.beta, s_.nu, s_.rho);
    }

  private:
    Contract c_;
    Job s_;
};

Handle<YieldTermStructure> flat(Real rate) {
    return Handle<YieldTermStructure>(ext::make_shared<FlatForward>(today, rate, actual365));
}

Process processOf(const Contract& c, const ext::shared_ptr<BlackVolTermStructure>& vol) {
    return ext::make_shared<GeneralizedBlackScholesProcess>(Handle<Quote>(ext::make_shared<SimpleQuote>(c.spot)), flat(c.yield),
                                                       flat(c.rate), Handle<BlackVolTermStructure>(vol));
}

/** Looking local volatility up in a table is far quicker than Dupire's formula at every node. */
Process tabulated(const Process& p) {
    std::vector<Time> times(100);
    std::vector<Real> strikes(300);
    auto vols = ext::make_shared<Matrix>(strikes.size(), times.size(), illegalLocalVol);
    for (Size j = 0; j < times.size(); j++) times[j] = 0.001 + 0.021 * j;
    for (Size i = 0; i < strikes.size(); i++) {
        strikes[i] = p->x0() * std::exp(0.4 * std::sinh((i - 150.0) / 60));
        for (Size j = 0; j < times.size(); j++) {
            try {
                (*vols)[i][j] = p->localVolatility()->localVol(times[j], strikes[i], true);
            } catch (const Error&) {
            }
        }
    }
    Handle<LocalVolTermStructure> table(ext::make_shared<FixedLocalVolSurface>(today, times, strikes, vols, actual365));
    return ext::make_shared<GeneralizedBlackScholesProcess>(p->stateVariable(), p->dividendYield(), p->riskFreeRate(),
                                                       p->blackVolatility(), table);
}

std::function<Real()> priced(ext::shared_ptr<Instrument> option, const ext::shared_ptr<PricingEngine>& engine) {
    option->setPricingEngine(engine);
    return [option] { return option->NPV(); };
}

std::function<Real()> taskOf(const Contract& c, const Job& s, const Process& smile) {
    auto type = c.sign > 0 ? Option::Call : Option::Put;
    if (s.engine == "implied") {
        return [=] {
            return blackFormulaImpliedStdDev(type, c.strike, c.spot, c.price, 1, 0, Null<Real>(), 1e-8) /
                   std::sqrt(c.days / 365.0);
        };
    }
    auto payoff = ext::make_shared<PlainVanillaPayoff>(type, c.strike);
    auto american = ext::make_shared<AmericanExercise>(today, today + c.days);
    auto european = ext::make_shared<EuropeanExercise>(today + c.days);
    auto scheme = FdmSchemeDesc::Douglas();
    if (s.engine == "local-vol" && c.barrier > 0) {
        auto knock = c.barrier < c.spot ? Barrier::DownOut : Barrier::UpOut;
        return priced(ext::make_shared<BarrierOption>(knock, c.barrier, 0, payoff, european),
                      ext::make_shared<FdBlackScholesBarrierEngine>(smile, s.steps, s.nodes, s.damping, scheme, true,
                                                               illegalLocalVol));
    }
    if (s.engine == "local-vol") {
        return priced(ext::make_shared<VanillaOption>(payoff, american),
                      ext::make_shared<FdBlackScholesVanillaEngine>(smile, s.steps, s.nodes, s.damping, scheme, true,
                                                               illegalLocalVol));
    }
    if (s.engine == "monte-carlo") {
        return priced(ext::make_shared<VanillaOption>(payoff, european), MakeMCEuropeanEngine<PseudoRandom>(smile)
                                                                        .withSteps(s.steps)
                                                                        .withSamples(s.nodes / 2)
                                                                        .withAntitheticVariate()
                                                                        .withSeed(1));
    }
    auto process = processOf(c, ext::make_shared<BlackConstantVol>(today, NullCalendar(), c.vol, actual365));
    if (s.engine == "dividends") {
        std::vector<Date> dates;
        for (int day = c.dividendDay; day <= c.days; day += 91) dates.push_back(today + day);
        return priced(ext::make_shared<DividendVanillaOption>(payoff, american, dates, std::vector<Real>(dates.size(), c.dividend)),
                      ext::make_shared<FdBlackScholesVanillaEngine>(process, s.steps, s.nodes, s.damping, scheme));
    }
    auto iteration = s.engine == "precise" ? QdFpAmericanEngine::highPrecisionScheme() : QdFpAmericanEngine::fastScheme();
    return priced(ext::make_shared<VanillaOption>(payoff, american), ext::make_shared<QdFpAmericanEngine>(process, iteration));
}

int main() {
    Settings::instance().evaluationDate() = today;
    Job s;
    std::cin >> s.engine >> s.steps >> s.nodes >> s.damping >> s.tabulated >> s.alpha >> s.beta >> s.nu >> s.rho;
    std::vector<Contract> contracts;
    for (Contract c; std::cin >> c.sign >> c.spot >> c.strike >> c.rate >> c.yield >> c.vol >> c.days >> c.dividendDay >>
                     c.dividend >> c.barrier >> c.price;) {
        contracts.push_back(c);
    }

    std::clock_t start = std::clock();
    Process smile = processOf(contracts[0], ext::make_shared<SabrSurface>(contracts[0], s));
    if (s.tabulated) smile = tabulated(smile);
    std::clock_t spent = std::clock() - start;
    std::vector<std::function<Real()>> tasks;
    for (const Contract& c : contracts) tasks.push_back(taskOf(c, s, smile));
    std::vector<Real> prices;
    start = std::clock();
    for (auto& task : tasks) prices.push_back(task());
    spent += std::clock() - start;

    std::cout << std::setprecision(17) << QL_VERSION << ' ' << double(spent) / CLOCKS_PER_SEC;
    for (Real price : prices) std::cout << ' ' << price;
}
