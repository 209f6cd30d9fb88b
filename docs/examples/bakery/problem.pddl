(define (problem morning-orders)
  (:domain bakery)
  (:objects rye brioche - bread)
  (:init
    (= (flour) 0.4) (= (heat) 100) (= (spent) 0)
    (= (loaves rye) 0) (= (flour-needed rye) 0.7) (= (heat-needed rye) 220)
    (= (loaves brioche) 0) (= (flour-needed brioche) 0.4) (= (heat-needed brioche) 170))
  (:goal (and (= (loaves rye) 2) (= (loaves brioche) 3)))
  (:metric minimize (spent)))
